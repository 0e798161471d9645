/** As much of TPTP as an editor needs. The engine alone says what a text means. */

import { StreamLanguage } from "@codemirror/language";

const QUOTED = /'[^'\\\n]*(?:\\.[^'\\\n]*)*'?|"[^"\\\n]*(?:\\.[^"\\\n]*)*"?/;
const ROLE =
  /^(?:axiom|hypothesis|definition|assumption|lemma|theorem|corollary|plain|conjecture|negated_conjecture|question|type(?:-\w+)?)\b/;
const STYLES: [RegExp, string | null][] = [
  [/^[%#].*/, "comment"],
  [new RegExp(`^(?:${QUOTED.source})`), "string"],
  [/^\$+\w+/, "typeName"],
  [/^[A-Z]\w*/, "variableName"],
  [/^[+-]?\d[\d/]*(?:\.\d+)?(?:[eE][+-]?\d+)?/, "number"],
  [/^[a-z]\w*/, null],
  [/^[!?^~&|=<>@*+-]+/, "operator"],
];

interface State {
  isInComment: boolean;
  /** How many brackets are open, and how many commas the statement has had. */
  depth: number;
  field: number;
}

export const language = StreamLanguage.define<State>({
  name: "tptp",
  languageData: { commentTokens: { line: "%" } },
  startState: () => ({ isInComment: false, depth: 0, field: 0 }),
  token(stream, state) {
    if (state.isInComment || stream.match("/*")) {
      state.isInComment = !stream.match(/^.*?\*\//);
      if (state.isInComment) stream.skipToEnd();
      return "comment";
    } else if (stream.match(/^(?:fof|cnf|tff|tcf|thf|include)(?=\s*\()/)) {
      state.depth = state.field = 0;
      return "keyword";
    } else if (state.depth === 1 && state.field === 1 && stream.match(ROLE)) {
      return "keyword";
    }
    const style = STYLES.find(([pattern]) => stream.match(pattern));
    if (style) return style[1];
    const sign = stream.next();
    state.depth += Number(sign === "(") - Number(sign === ")");
    state.field += Number(sign === "," && state.depth === 1);
    return null;
  },
});

export interface Statement {
  /** Without quotes. */
  name: string;
  role: string;
  from: number;
  to: number;
}

/** The statements of a text that the engine has read. */
export function statements(text: string): Statement[] {
  const tokens = new RegExp(`[%#].*|/\\*[^]*?\\*/|${QUOTED.source}|[^\\s(),.%'"/]+|\\S`, "g");
  const found: Statement[] = [];
  let [depth, from, opening] = [0, 0, new Array<string>()];
  for (const { 0: token, index } of text.matchAll(tokens)) {
    if (/^(?:[%#]|\/\*)/.test(token)) continue;
    if (opening.length === 0) from = index;
    if (opening.length < 5) opening.push(token);
    depth += Number(token === "(") - Number(token === ")");
    if (token === "." && depth === 0) {
      const [, , name = "", , role = ""] = opening;
      const unquoted = name.startsWith("'") ? name.slice(1, -1).replace(/\\(.)/g, "$1") : name;
      found.push({ name: unquoted, role, from, to: index + 1 });
      opening = [];
    }
  }
  return found;
}
