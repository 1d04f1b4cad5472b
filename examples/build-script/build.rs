fn main() {
    lexgen::build("src/settings.lex");
}
