//! Writes tokens as JSON and reads them back, with derives that the spec adds.

lexgen_macros::lexgen!(
    inline = r#"
        lexer Query;
        derive serde::Serialize, serde::Deserialize;

        skip " "+;
        token Less = "<";
        token Field(text) = [a-z]+;
        token Number(u32) = [0-9]+ => { text.parse()? };
    "#
);

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let tokens: Vec<_> = Query::new("age < 42").map(|item| item.map(|found| found.token)).collect::<Result<_, _>>()?;
    let json = serde_json::to_string(&tokens)?;
    println!("{json}");
    println!("{:?}", serde_json::from_str::<Vec<Token<'_>>>(&json)?);
    println!("{}", serde_json::to_string(&tokens[0].kind())?);
    Ok(())
}
