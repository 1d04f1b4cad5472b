import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { type Diagnostic, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { EditorState, type Extension, StateEffect, StateField } from "@codemirror/state";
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
export const MOST_DIAGNOSTICS = 500;

/** The pixels that must be in sight from the top of a revealed line down. */
const ROOM_BELOW = 44;
const REVEAL_FRAMES = 8;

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
  private readonly extensions: Extension;

  private revealing = 0;

  constructor({ parent, label, onEdit, onMove, extensions = [] }: EditorOptions) {
    const listener = EditorView.updateListener.of((update) => {
      // An edit or a move of the caret scrolls by itself.
      if (update.transactions.some((transaction) => transaction.scrollIntoView)) cancelAnimationFrame(this.revealing);
      if (update.transactions.some((transaction) => transaction.isUserEvent("input.paste"))) {
        this.reveal({ from: this.caret, to: this.caret });
      }
      if (update.docChanged) onEdit();
      else if (update.transactions.some((transaction) => transaction.isUserEvent("select"))) onMove();
    });
    this.extensions = [
      lineNumbers(),
      EditorView.lineWrapping,
      history(),
      highlightSpecialChars(),
      keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap, ...lintKeymap]),
      EditorView.contentAttributes.of({ "aria-label": label }),
      LAYERS.map(layerField),
      listener,
      extensions,
    ];
    this.view = new EditorView({ parent, extensions: this.extensions });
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

  /** The parts of the text that are drawn. */
  get visibleRanges(): readonly Range[] {
    return this.view.visibleRanges;
  }

  lineAt(offset: number): number {
    const { doc } = this.view.state;
    return doc.lineAt(Math.min(offset, doc.length)).number;
  }

  /** Starts afresh with a text. That is no edit, and Undo cannot reach what was there before. */
  load(text: string): void {
    this.view.setState(EditorState.create({ doc: text, extensions: this.extensions }));
    this.reveal({ from: 0, to: 0 });
  }

  /** Replaces the text, as one edit that can be undone. */
  replace(text: string): void {
    const changes = { from: 0, to: this.view.state.doc.length, insert: text };
    this.view.dispatch({ changes, selection: { anchor: 0 }, annotations: isolateHistory.of("full") });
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

  underline(diagnostics: Diagnostic[], most = MOST_DIAGNOSTICS): void {
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics.slice(0, most)));
  }

  /** Scrolls the editor, and not the page, so that the start of a range is in sight. */
  reveal({ from }: Range): void {
    const { view } = this;
    // CodeMirror only guesses the height of text that it has not drawn, so a long way takes several tries.
    const approach = (tries: number): void => {
      const { scrollDOM, state } = view;
      const at = Math.min(from, state.doc.length);
      const line = view.lineBlockAt(at);
      const isDrawn = view.visibleRanges.some((range) => range.from <= at && at <= range.to);
      const guess = view.documentTop + line.top + (line.height * (at - line.from)) / (line.length + 1);
      const below = ((isDrawn ? view.coordsAtPos(at)?.top : null) ?? guess) - scrollDOM.getBoundingClientRect().top;
      if (below < 0 || below + ROOM_BELOW > scrollDOM.clientHeight)
        scrollDOM.scrollTop += below - scrollDOM.clientHeight / 3;
      if (tries > 1) this.revealing = requestAnimationFrame(() => approach(tries - 1));
    };
    cancelAnimationFrame(this.revealing);
    this.revealing = requestAnimationFrame(() => approach(REVEAL_FRAMES));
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
