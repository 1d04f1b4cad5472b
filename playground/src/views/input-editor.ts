import type { Diagnostic } from "@codemirror/lint";
import { EditorState } from "@codemirror/state";
import { EditorView, highlightSpecialChars, placeholder } from "@codemirror/view";
import { byId, element } from "../dom";
import type { Row } from "../protocol";
import type { Run } from "../run";
import { Editor, MOST_DIAGNOSTICS } from "./editor";

/** The characters that stand in for a file's bytes: see `engine/src/input.rs`. */
const STAND_INS = /[\uF780-\uF7FF]/g;

const showBytes = highlightSpecialChars({
  addSpecialChars: STAND_INS,
  render(code: number, description: string | null, sign: string): HTMLElement {
    const text = code >> 8 === 0xf7 ? `\\x${(code & 0xff).toString(16).toUpperCase()}` : sign;
    return Object.assign(element("span", "skipped", text), { title: description ?? "" });
  },
});

function diagnostic({ range, sort, text }: Row): Diagnostic[] {
  return sort === "error" || sort === "warning" ? [{ ...range, severity: sort, message: text }] : [];
}

/** The input's editor, which colours the tokens that are in view. */
export class InputEditor extends Editor {
  /** The run of the current text. */
  private run: Run | undefined;
  /** The ranges that were last coloured, as JSON. */
  private painted = "";

  /** `onPoint` gets the offset of a character that is clicked. The caret lands on either side of it. */
  constructor(onEdit: () => void, onMove: () => void, onPoint: (offset: number) => void) {
    const point = ({ clientX: x, clientY: y }: MouseEvent, view: EditorView): void => {
      const found = view.posAndSideAtCoords({ x, y });
      if (!found) return;
      const isBefore = found.assoc < 0 && found.pos > view.state.doc.lineAt(found.pos).from;
      // This waits for CodeMirror to move the caret, which chooses a token too.
      setTimeout(() => {
        const { empty, head } = view.state.selection.main;
        if (empty && head === found.pos) onPoint(isBefore ? head - 1 : head);
      });
    };
    super({
      parent: byId("input"),
      label: "Input",
      onEdit,
      onMove,
      extensions: [
        placeholder("Type some text to lex, or drop a file"),
        showBytes,
        // A file's CRs are input like any other. Those of a paste are only the system's habit.
        EditorState.lineSeparator.of("\n"),
        EditorView.clipboardInputFilter.of((text) => text.replaceAll(/\r\n?/g, "\n")),
        // There may be no `click`, since the press redraws the element under it.
        EditorView.domEventObservers({ mousedown: point, mouseup: point }),
        EditorView.updateListener.of((update) => {
          if (update.docChanged) this.run = undefined;
          else if (JSON.stringify(this.visibleRanges) !== this.painted) queueMicrotask(() => this.paint());
        }),
      ],
    });
  }

  override load(text: string): void {
    this.run = undefined;
    super.load(text);
  }

  /** Shows the run of the current text. */
  show(run: Run | undefined): void {
    this.run = run;
    const areFew = run && run.diagnostics.length <= MOST_DIAGNOSTICS;
    this.underline(areFew ? run.diagnostics.flatMap((index) => diagnostic(run.row(index))) : []);
    if (run) this.paint();
    else this.mark("colours", []);
  }

  private paint(): void {
    const { run } = this;
    if (!run) return;
    this.painted = JSON.stringify(this.visibleRanges);
    // A token may reach into several of the ranges.
    const unique = new Map(
      this.visibleRanges
        .flatMap((range) => run.rowsIn(range))
        .map((row) => [`${row.match} ${row.range.from} ${row.name} ${row.text}`, row]),
    );
    const rows = [...unique.values()];
    const coloured = rows.filter(({ sort }) => sort === "token" || sort === "action" || sort === "skip");
    this.mark(
      "colours",
      coloured.map(({ range, sort, colour }) => ({ range, className: sort === "skip" ? colour : `chip ${colour}` })),
    );
    if (run.diagnostics.length > MOST_DIAGNOSTICS) this.underline(rows.flatMap(diagnostic), Infinity);
  }
}
