import { placeholder } from "@codemirror/view";
import { byId } from "../dom";
import type { Row } from "../protocol";
import { Editor } from "./editor";

/** The input's editor, which colours each token in place. */
export class InputEditor extends Editor {
  constructor(onEdit: () => void, onMove: () => void) {
    super({ parent: byId("input"), label: "Input", onEdit, onMove, extensions: placeholder("Type some text to lex") });
  }

  /** Shows the rows of the current text. */
  show(rows: Row[]): void {
    const coloured = rows.filter(({ sort }) => sort === "token" || sort === "action" || sort === "skip");
    this.mark(
      "colours",
      coloured.map(({ range, sort, colour }) => ({ range, className: sort === "skip" ? colour : `chip ${colour}` })),
    );
    this.underline(
      rows.flatMap(({ range, sort, text }) =>
        sort === "error" || sort === "warning" ? [{ ...range, severity: sort, message: text }] : [],
      ),
    );
  }
}
