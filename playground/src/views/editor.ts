import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { type Diagnostic, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { type Extension, StateEffect, StateField } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from "@codemirror/view";
import type { Range } from "../protocol";

export interface Mark {
  range: Range;
  className: string;
  title?: string;
}

/** Marks of one layer replace each other. Later layers wrap earlier ones. */
const LAYERS = ["colours", "rust", "selected"] as const;
type Layer = (typeof LAYERS)[number];

/** More underlines than this make typing slow. */
const MOST_DIAGNOSTICS = 500;

const setLayer = StateEffect.define<{ layer: Layer; marks: DecorationSet }>();

/** Marks move with the text until new ones come, so nothing flickers while a worker is busy. */
function layerField(layer: Layer): Extension {
  return StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update(marks, transaction) {
      for (const effect of transaction.effects) {
        if (effect.is(setLayer) && effect.value.layer === layer) return effect.value.marks;
      }
      return marks.map(transaction.changes);
    },
    provide: (field) => EditorView.decorations.from(field),
  });
}

export interface EditorOptions {
  parent: HTMLElement;
  label: string;
  onEdit: () => void;
  /** Called when the user moves the caret without editing. */
  onMove: () => void;
  extensions?: Extension;
}

/** A CodeMirror editor with marks and diagnostics. Tab is left to the browser, so the keyboard can leave it. */
export class Editor {
  private readonly view: EditorView;

  constructor({ parent, label, onEdit, onMove, extensions = [] }: EditorOptions) {
    const listener = EditorView.updateListener.of((update) => {
      if (update.docChanged) onEdit();
      else if (update.transactions.some((transaction) => transaction.isUserEvent("select"))) onMove();
    });
    this.view = new EditorView({
      parent,
      extensions: [
        lineNumbers(),
        EditorView.lineWrapping,
        history(),
        highlightSpecialChars(),
        keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap, ...lintKeymap]),
        EditorView.contentAttributes.of({ "aria-label": label }),
        LAYERS.map(layerField),
        listener,
        extensions,
      ],
    });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  get caret(): number {
    return this.view.state.selection.main.head;
  }

  get hasFocus(): boolean {
    return this.view.hasFocus;
  }

  /** Replaces the text. That can be undone like any edit. */
  load(text: string): void {
    const changes = { from: 0, to: this.view.state.doc.length, insert: text };
    this.view.dispatch({ changes, selection: { anchor: 0 } });
    for (const layer of LAYERS) this.mark(layer, []);
    this.underline([]);
    this.reveal({ from: 0, to: 0 });
  }

  mark(layer: Layer, marks: Mark[]): void {
    const decorations = marks
      .filter(({ range }) => range.from < range.to)
      .map(({ range, className, title }) =>
        Decoration.mark({ class: className, attributes: title ? { title } : {} }).range(range.from, range.to),
      );
    this.view.dispatch({ effects: setLayer.of({ layer, marks: Decoration.set(decorations, true) }) });
  }

  underline(diagnostics: Diagnostic[]): void {
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics.slice(0, MOST_DIAGNOSTICS)));
  }

  /** Scrolls the editor, and not the page, so that a range is in its middle if it was out of sight. */
  reveal({ from, to }: Range): void {
    const { view } = this;
    view.requestMeasure({
      read: () => {
        const [first, last] = [from, to].map((at) => view.lineBlockAt(Math.min(at, view.state.doc.length)));
        const { scrollTop, clientHeight } = view.scrollDOM;
        if (!first || !last || (first.top >= scrollTop && last.bottom + 16 <= scrollTop + clientHeight)) return null;
        return Math.min(first.top, (first.top + last.bottom - clientHeight) / 2);
      },
      write: (top) => {
        if (top !== null) view.scrollDOM.scrollTo({ top });
      },
    });
  }

  moveCaret(offset: number): void {
    this.view.dispatch({ selection: { anchor: Math.min(offset, this.view.state.doc.length) } });
  }

  /** Puts the caret at an offset, ready for typing. */
  goTo(offset: number): void {
    this.moveCaret(offset);
    this.view.dispatch({ effects: EditorView.scrollIntoView(this.caret, { y: "center" }) });
    this.view.focus();
  }
}
