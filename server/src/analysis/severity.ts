import { RULES } from "../rules/codes";
import type { Severity } from "./api";
import type { Layout } from "./layout";
import type { StoredFinding } from "./result-cache";

/** What only a recent compiler refuses is a warning in a build that may use an older one. */
export function severityOf({ code, errorSince }: StoredFinding, layout: Layout, path: string): Severity | "off" {
  const severity = layout.project.severities[code] ?? RULES[code].severity;
  const { kotlinVersion } = layout.moduleOf(path);
  if (severity !== "error" || !errorSince || !kotlinVersion) return severity;
  const [major = 0, minor = 0] = (kotlinVersion() ?? "").split(".").map(Number);
  return (major === errorSince[0] ? minor >= errorSince[1] : major > errorSince[0]) ? "error" : "warning";
}
