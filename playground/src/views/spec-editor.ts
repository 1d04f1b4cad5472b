import type { Action } from "@codemirror/lint";
import { EditorState } from "@codemirror/state";
import { byId } from "../dom";
import type { Check, EngineApi, Problem } from "../protocol";
import { type Remote, coalesced } from "../remote";
import { completion } from "./completion";
import { Editor } from "./editor";

export interface SpecEditorOptions {
  /** A worker that compiles nothing, so that colours never wait for the compiler. */
  helper: Remote<EngineApi>;
  onEdit: () => void;
  onMove: () => void;
  onFailure: (error: unknown) => void;
}

/** The spec's editor, which colours and completes its text. */
export class SpecEditor extends Editor {
  private readonly colour: () => void;

  constructor({ helper, onEdit, onMove, onFailure }: SpecEditorOptions) {
    const colour = coalesced(async () => {
      const spec = this.text;
      const marks = (await helper.call("highlight", spec)).map(({ range, style }) => ({
        range,
        className: `lex-${style}`,
      }));
      if (spec === this.text) this.mark("colours", marks);
    }, onFailure);
    super({
      parent: byId("spec"),
      label: "Spec",
      onEdit: () => {
        colour();
        onEdit();
      },
      onMove,
      extensions: [completion(helper), EditorState.languageData.of(() => [{ commentTokens: { line: "//" } }])],
    });
    this.colour = colour;
  }

  override load(text: string): void {
    super.load(text);
    this.colour();
  }

  /** Shows what the compiler says of the current text. */
  show({ problems, lexer }: Check): void {
    const checked = this.text;
    const action = ({ title, range, text }: Problem["fixes"][number]): Action => ({
      name: title,
      apply: (view) => {
        if (this.text === checked) view.dispatch({ changes: { ...range, insert: text } });
      },
    });
    this.underline(
      problems.map(({ range, severity, message, fixes }) => ({
        ...range,
        severity,
        message,
        actions: fixes.map(action),
      })),
    );
    if (!lexer) return;
    const title = "This Rust is not run in the playground";
    this.mark(
      "rust",
      lexer.rust.map((range) => ({ range, className: "unrun", title })),
    );
  }
}
