(* Squares (* a number *) *)
y := 007 * x + 3FH;
