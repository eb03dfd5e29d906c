/** Random chains of collection calls that are well typed. */
import type { Random } from "./random";

/** A data class with an `id: Long`, a `name: String`, a `rank: Int`, `tags: List<String>` and a `note: String?`. */
export interface Entity {
  readonly name: string;
  readonly packageName: string;
}

type Element = "entity" | "text" | "number" | "pair";
type Call = readonly [text: string, result: Element];

const STEPS: Record<Element, (n: number) => readonly Call[]> = {
  entity: (n) => [
    [`filter { it.rank > ${n} }`, "entity"],
    ["filterNot { it.tags.isEmpty() || it.note == null }", "entity"],
    ["sortedBy { it.name }", "entity"],
    ["sortedWith(compareBy({ it.rank }, { it.id }))", "entity"],
    ["distinctBy { it.id }", "entity"],
    [`map { it.copy(rank = it.rank + ${n}) }`, "entity"],
    ["map { it.name }", "text"],
    ["mapNotNull { it.note?.trim() }", "text"],
    ["flatMap { it.tags }", "text"],
    ["map { it.rank }", "number"],
    ["map { it.name to it.rank }", "pair"],
  ],
  text: (n) => [
    ["filter(String::isNotBlank)", "text"],
    ['mapIndexed { index, text -> "$index. $text" }', "text"],
    ["distinct()", "text"],
    [`take(${n})`, "text"],
    ["map { it.length }", "number"],
    ["mapNotNull { it.toIntOrNull() }", "number"],
    ["groupingBy { it }.eachCount().toList()", "pair"],
  ],
  number: (n) => [
    [`filter { it % ${n} == 0 }`, "number"],
    ["sortedDescending()", "number"],
    ["zipWithNext { a, b -> b - a }", "number"],
    [`chunked(${n}) { it.sum() }`, "number"],
    ['map { "#$it" }', "text"],
  ],
  pair: (n) => [
    [`filter { (_, count) -> count >= ${n} }`, "pair"],
    ["sortedByDescending { it.second }", "pair"],
    ["map { (label, count) -> label.padEnd(count) }", "text"],
    ["map { it.second }", "number"],
  ],
};

const ENDS: Record<Element, (entity: string) => readonly (readonly [text: string, type: string])[]> = {
  entity: (entity) => [
    ["associateBy { it.id }", `Map<Long, ${entity}>`],
    ["groupBy { it.name.first() }", `Map<Char, List<${entity}>>`],
    ["maxByOrNull { it.rank }", `${entity}?`],
    ["sumOf { it.rank }", "Int"],
    ["toMutableList()", `MutableList<${entity}>`],
  ],
  text: () => [
    ['joinToString(", ") { it.uppercase() }', "String"],
    ["toSet()", "Set<String>"],
    ["associateWith { it.length }", "Map<String, Int>"],
  ],
  number: () => [
    ["fold(0L) { total, next -> total + next }", "Long"],
    ["maxOrNull()", "Int?"],
    ["partition { it > 0 }", "Pair<List<Int>, List<Int>>"],
  ],
  pair: () => [
    ["toMap()", "Map<String, Int>"],
    ["unzip()", "Pair<List<String>, List<Int>>"],
  ],
};

/** The calls that follow a list of `entity`, each on a line of its own, and the type that they give. */
export function chain(random: Random, entity: Entity): { readonly calls: string; readonly type: string } {
  const calls: string[] = [];
  let element: Element = "entity";
  for (let left = 1 + random.below(3); left > 0; left--) {
    const [text, result] = random.pick(STEPS[element](2 + random.below(8)));
    calls.push(text);
    element = result;
  }
  const [end, type] = random.pick(ENDS[element](entity.name));
  return { calls: [...calls, end].map((call) => `\n        .${call}`).join(""), type };
}
