// Keeps the panes in step. Data flows one way: spec → lexer → run → chosen match → chosen rule.

import { byId } from "./dom";
import { type EngineApi, type GraphvizApi, LONGEST_INPUT, type Lexer, type Work } from "./protocol";
import { type Remote, coalesced } from "./remote";
import { Run } from "./run";
import { showDrawing, showNoDrawing } from "./views/drawing";
import { showExplanation, showNoExplanation } from "./views/explanation";
import { showFindings } from "./views/findings";
import { InputEditor } from "./views/input-editor";
import { showMistakes } from "./views/mistakes";
import { notifyFailure } from "./views/notice";
import { SpecEditor } from "./views/spec-editor";
import { TokenList } from "./views/token-list";

export interface Workers {
  compiler: Remote<EngineApi>;
  helper: Remote<EngineApi>;
  graphviz: Remote<GraphvizApi>;
}

/** A spec that has compiled, and its run on an input. */
interface Lexed extends Work {
  lexer: Lexer;
  run: Run;
}

export class Workbench {
  private readonly spec: SpecEditor;
  private readonly input: InputEditor;
  private readonly tokens = new TokenList((match) => this.chooseFromList(match));

  /** The text that the spec's problems and tests were last shown for. */
  private checked: string | undefined;
  /** The last spec that compiled. It stays in use while the spec is half written. */
  private compiled: { spec: string; lexer: Lexer } | undefined;
  private lexed: Lexed | undefined;
  private match: number | undefined;
  private rule: number | undefined;
  /** Whether the work is newly loaded, so that the page has to choose a match. */
  private isFresh = false;

  private readonly update = coalesced(() => this.compileAndRun(), notifyFailure);
  private readonly explain = coalesced(() => this.explainMatch(), notifyFailure);
  private readonly draw = coalesced(() => this.drawRule(), notifyFailure);

  constructor(
    private readonly workers: Workers,
    onEdit: () => void,
  ) {
    this.spec = new SpecEditor({
      helper: workers.helper,
      onEdit: () => {
        this.checked = undefined;
        workers.compiler.hurry();
        this.update();
        onEdit();
      },
      onMove: () => this.chooseRuleAtCaret(),
      onFailure: notifyFailure,
    });
    const onInput = (): void => {
      this.update();
      onEdit();
    };
    this.input = new InputEditor(
      onInput,
      () => this.chooseMatchAtCaret(),
      (offset) => this.chooseMatch(this.lexed?.run.matchAt(offset)),
    );
  }

  get work(): Work {
    return { spec: this.spec.text, input: this.input.text };
  }

  load({ spec, input }: Work): void {
    this.compiled = this.lexed = this.checked = undefined;
    this.isFresh = true;
    this.spec.load(spec);
    this.input.load(input);
    this.showRun(undefined);
    this.workers.compiler.hurry();
    this.update();
  }

  /** Replaces the text of one editor, as an edit. */
  replace(editor: "spec" | "input", text: string): void {
    this.isFresh = true;
    this[editor].replace(text);
  }

  private async compileAndRun(): Promise<void> {
    document.body.ariaBusy = "true";
    try {
      await this.compile();
      if (this.checked !== undefined) await this.run();
    } finally {
      document.body.ariaBusy = "false";
    }
  }

  private async compile(): Promise<void> {
    const spec = this.spec.text;
    if (spec === this.checked) return;
    const check = await this.workers.compiler.call("check", spec);
    if (spec !== this.spec.text) return;
    this.checked = spec;
    if (check.lexer) this.compiled = { spec, lexer: check.lexer };
    this.spec.show(check);
    showFindings(check, this.spec);
  }

  private async run(): Promise<void> {
    const { compiled } = this;
    const input = this.input.text;
    const isTooLong = input.length > LONGEST_INPUT;
    const packed = compiled && !isTooLong ? await this.workers.compiler.call("run", compiled.spec, input) : null;
    if (input !== this.input.text || compiled !== this.compiled) return;
    const run = packed ? new Run(packed) : undefined;
    this.lexed = compiled && run ? { ...compiled, input, run } : undefined;
    byId("input-note").textContent = isTooLong ? "The input is too long to lex here. Use lexgen run." : this.staleness;
    this.showRun(run);
    const telling = this.isFresh ? (run?.diagnostics[0] ?? run?.indexes((sort) => sort === "token")[0]) : undefined;
    this.isFresh = false;
    if (run && telling !== undefined) this.chooseFromList(run.row(telling).match);
    else this.chooseMatchAtCaret();
    this.chooseRuleAtCaret();
  }

  private get staleness(): string {
    if (!this.compiled) return "The spec has errors, so nothing is lexed.";
    return this.compiled.spec === this.checked || this.checked === undefined
      ? ""
      : "Lexed by the last spec that compiled.";
  }

  private showRun(run: Run | undefined): void {
    this.input.show(run);
    this.tokens.show(run);
    const { clientHeight } = byId("input");
    showMistakes(run, (match) => this.chooseFromList(match));
    // The list takes its room from the editor, and must not cover the line that is being typed.
    const { caret, hasFocus } = this.input;
    if (hasFocus && byId("input").clientHeight < clientHeight) this.input.reveal({ from: caret, to: caret });
  }

  /** The match after the caret, or the token before it if the caret has just left that for a skip or the end. */
  private chooseMatchAtCaret(): void {
    const run = this.lexed?.run;
    const near = [this.input.caret, this.input.caret - 1].map((offset) => run?.matchAt(offset));
    this.chooseMatch(near.find((match) => match !== undefined && !run?.isSkip(match)) ?? near[0]);
  }

  private chooseFromList(match: number): void {
    const range = this.lexed?.run.match(match);
    if (!range) return;
    this.input.moveCaret(range.from);
    this.input.reveal(range);
    this.chooseMatch(match);
  }

  private chooseMatch(match: number | undefined): void {
    this.match = match;
    const range =
      match === undefined || this.lexed?.input !== this.input.text ? undefined : this.lexed.run.match(match);
    this.input.mark("selected", range ? [{ range, className: "chosen-match" }] : []);
    this.tokens.select(match);
    this.explain();
  }

  private async explainMatch(): Promise<void> {
    const { lexed, match } = this;
    const explanation =
      lexed && match !== undefined ? await this.workers.compiler.call("explain", lexed.spec, lexed.input, match) : null;
    if (lexed !== this.lexed || match !== this.match) return;
    if (lexed && explanation) showExplanation(explanation, lexed.lexer.rules, (rule) => this.chooseRule(rule));
    else showNoExplanation();
    // While the spec is being edited, the chosen rule follows its caret.
    if (!this.spec.hasFocus)
      this.chooseRule(explanation?.reasons.find(({ topic }) => topic === "won")?.rule ?? undefined);
  }

  private chooseRuleAtCaret(): void {
    const { caret, hasFocus, text } = this.spec;
    if (!hasFocus || this.lexed?.spec !== text) return;
    const rule = this.lexed.lexer.rules.findIndex(({ range }) => range && range.from <= caret && caret <= range.to);
    this.chooseRule(rule < 0 ? undefined : rule);
  }

  private chooseRule(rule: number | undefined): void {
    this.rule = rule;
    const range =
      rule === undefined || this.lexed?.spec !== this.spec.text ? null : this.lexed.lexer.rules[rule]?.range;
    this.spec.mark("selected", range ? [{ range, className: "chosen-rule" }] : []);
    if (range && !this.spec.hasFocus) this.spec.reveal(range);
    this.workers.graphviz.hurry();
    this.draw();
  }

  private async drawRule(): Promise<void> {
    const { lexed, rule: index } = this;
    const rule = index === undefined ? undefined : lexed?.lexer.rules[index];
    if (!lexed || index === undefined || !rule) return showNoDrawing();
    const dot = await this.workers.compiler.call("graph", lexed.spec, index);
    const svg = dot === null ? null : await this.workers.graphviz.call("draw", dot);
    if (index !== this.rule) return;
    if (svg === null) showNoDrawing(rule);
    else showDrawing(rule, svg);
  }
}
