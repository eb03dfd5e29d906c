import type { Facts } from "../../infer/facts";
import type { FileScope } from "../../symbols/file-scope";
import { printType } from "../../types/printing";
import { isProper, unknownIn } from "../../types/structure";
import { substituteFixed } from "../../types/substitution";
import type { InlayHint } from "../api";

/** The type arguments of each call that leaves all of them to inference. */
export function inlayHintsOf(facts: Facts, _file: FileScope): InlayHint[] {
  return facts.calls.flatMap((call) => {
    const types = call.typeArguments.map(({ type }) => substituteFixed(type));
    const known = types.length > 0 && types.every((type) => isProper(type) && !unknownIn(type));
    if (call.form !== "call" || call.explicit || !known) return [];
    return [{ offset: call.name.end, label: `<${types.map((type) => printType(type)).join(", ")}>` }];
  });
}
