// A scenario's names are written as placeholders, «kind:name». They get their Python names last, so that none clashes with the script's own.

const KEYWORDS =
  "False None True and as assert async await break class continue def del elif else except finally for from global if import in is lambda nonlocal not or pass raise return try while with yield";
const PLACEHOLDER = /«(\w+):(\w+)»/g;
const COMMENT_OR_STRING = /"""[^]*?"""|"(?:\\.|[^"\\])*"|#.*/g;

/** Two things of different kinds may have the same name, as a parameter `eta_x` and the slope of eta. */
export type NameKind = "parameter" | "field" | "operator" | "symbol";

export function placeholder(kind: NameKind, name: string): string {
  return `«${kind}:${name.replace(/\W/g, "_").replace(/^(?![A-Za-z])/, "v")}»`;
}

/** The length that code has once its placeholders are replaced. */
export function widthOf(code: string): number {
  return code.replace(PLACEHOLDER, "$2").length;
}

/** Replaces the placeholders. A name that Python or the script already uses gains underscores: `lambda_`. */
export function withPythonNames(script: string): string {
  const ownCode = script.replace(COMMENT_OR_STRING, " ").replace(PLACEHOLDER, " ");
  const taken = new Set([
    ...KEYWORDS.split(" "),
    ...(ownCode.match(/(?<![\w.])[A-Za-z_]\w*/g) ?? []),
  ]);
  const given = new Map<string, string>();
  return script.replace(PLACEHOLDER, (mark, _kind, wanted: string) => {
    let name = given.get(mark);
    if (name !== undefined) return name;
    for (name = wanted; taken.has(name);) name += "_";
    taken.add(name);
    given.set(mark, name);
    return name;
  });
}

/** Any text as a string for Matplotlib to show as it is. Only letters, digits and plain punctuation stay unescaped. */
export function labelLiteral(text: string): string {
  const escape = (character: string): string => {
    const code = (character.codePointAt(0) ?? 0).toString(16);
    return code.length > 4 ? `\\U${code.padStart(8, "0")}` : `\\u${code.padStart(4, "0")}`;
  };
  const oneLine = text.replace(/[\p{Cc}\p{Cs}\s]+/gu, " ").replaceAll("$", "\\$");
  return `"${oneLine.replace(/[^\w .,:;!?()|=+*/^'-]/gu, escape)}"`;
}
