import type { Facts } from "../../infer/facts";
import type { FileScope } from "../../symbols/file-scope";
import type { Hover } from "../api";
import { signatureOf } from "./signatures";
import { targetAt } from "./target";

export function hoverAt(facts: Facts, file: FileScope, offset: number): Hover | undefined {
  const target = targetAt(facts, file, offset);
  if (!target || target.kind === "projection") return undefined;
  const signature =
    target.kind === "call" ? signatureOf(target.call.callable) : signatureOf(target.symbol, target.type);
  return { start: target.span.start, end: target.span.end, signature, facts: [] };
}
