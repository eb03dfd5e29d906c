/** The Kotlin text that generated workspaces are made of. */
import { chain, type Entity } from "./chains";
import type { Random } from "./random";

export const CORE_PACKAGE = "com.example.core";

export const CORE = `package ${CORE_PACKAGE}

interface Identified<out K : Comparable<@UnsafeVariance K>> {
    val id: K
}

sealed interface Outcome<out T> {
    data class Success<out T>(val value: T) : Outcome<T>
    data class Failure(val reason: String) : Outcome<Nothing>
}

inline fun <T, R> Outcome<T>.then(next: (T) -> Outcome<R>): Outcome<R> = when (this) {
    is Outcome.Success -> next(value)
    is Outcome.Failure -> this
}

fun <T : Any> T?.orFailure(reason: String): Outcome<T> =
    if (this == null) Outcome.Failure(reason) else Outcome.Success(this)

interface Store<K : Comparable<K>, V : Identified<K>> {
    fun find(id: K): V?
    fun all(): List<V>
    fun save(value: V): Outcome<V>
}

fun interface Listener<in E> {
    fun receive(event: E)
}

class Page<out T>(val items: List<T>, val total: Int) {
    fun <R> map(transform: (T) -> R): Page<R> = Page(items.map(transform), total)
}
`;

/** What every file declares, and other files use. */
export function model({ name }: Entity): string {
  return `/** A record of one ${name}. */
data class ${name}(
    override val id: Long,
    val name: String,
    val rank: Int = 0,
    val tags: List<String> = emptyList(),
    val note: String? = null,
) : Identified<Long>

class ${name}Store(initial: Iterable<${name}> = emptyList()) : Store<Long, ${name}> {
    private val rows = initial.associateByTo(LinkedHashMap()) { it.id }

    override fun find(id: Long): ${name}? = rows[id]

    override fun all(): List<${name}> = rows.values.toList()

    override fun save(value: ${name}): Outcome<${name}> {
        if (value.name.isBlank()) return Outcome.Failure("a name is required")
        rows[value.id] = value
        return Outcome.Success(value)
    }
}
`;
}

export interface Slot {
  readonly random: Random;
  /** Unique in the workspace, and capitalized. */
  readonly name: string;
  readonly own: Entity;
  /** Declared in another file, unless this is the first. */
  readonly other: Entity;
}

function report({ random, name, other }: Slot): string {
  const { calls, type } = chain(random, other);
  return `/** Summarizes what the store holds now. */
fun summarize${name}(store: ${other.name}Store): ${type} {
    val rows = store.all()
    return rows${calls}
}
`;
}

function extension({ random, name, own }: Slot): string {
  return `fun List<${own.name}>.digest${name}() =\n    this${chain(random, own).calls}\n`;
}

function service({ random, name, own, other }: Slot): string {
  const { calls, type } = chain(random, own);
  return `class ${name}Service(
    private val source: Store<Long, ${other.name}>,
    private val target: ${own.name}Store,
) {
    private val listeners = mutableListOf<Listener<${own.name}>>()

    fun subscribe(listener: Listener<${own.name}>) {
        listeners += listener
    }

    /**
     * Copies one record, and tells every listener.
     */
    fun transfer(id: Long): Outcome<${own.name}> {
        val outcome = source.find(id).orFailure("no record $id").then { found ->
            target.save(${own.name}(found.id, found.name, tags = found.tags + "copied"))
        }
        if (outcome is Outcome.Success) {
            for (listener in listeners) listener.receive(outcome.value)
        }
        return outcome
    }

    fun overview(): ${type} = target.all()${calls}
}
`;
}

function cache({ random, name }: Slot): string {
  const [key, value] = random.pick([
    ["K", "V"],
    ["Key", "Value"],
  ]);
  return `/** Keeps the most recent results of [load]. */
class ${name}Cache<${key} : Any, ${value}>(private val load: (${key}) -> ${value}) {
    private val entries = HashMap<${key}, ${value}>()
    private val order = ArrayDeque<${key}>()
    var misses: Int = 0
        private set

    operator fun get(key: ${key}): ${value} = entries.getOrPut(key) {
        misses++
        order.addLast(key)
        load(key)
    }

    fun trim() {
        // The oldest go first.
        while (order.size > ${10 + random.below(90)}) {
            entries.remove(order.removeFirst())
        }
    }
}
`;
}

function events({ name, other }: Slot): string {
  return `sealed class ${name}Event<out T> {
    data class Added<T>(val item: T) : ${name}Event<T>()
    data class Replaced<T>(val before: T, val after: T) : ${name}Event<T>()
    data object Cleared : ${name}Event<Nothing>()
}

fun describe${name}(event: ${name}Event<${other.name}>): String = when (event) {
    is ${name}Event.Added -> "added \${event.item.name}"
    is ${name}Event.Replaced -> {
        val change = event.after.rank - event.before.rank
        if (change == 0) "unchanged" else "moved by $change"
    }
    ${name}Event.Cleared -> "cleared"
}
`;
}

function search({ random, name, own }: Slot): string {
  return `/**
 * The item with the best key, or null when there is none.
 */
fun <T, R : Comparable<R>> best${name}(items: Iterable<T>, key: (T) -> R): T? {
    var best: T? = null
    var bestKey: R? = null
    for (item in items) {
        val next = key(item)
        if (bestKey == null || next ${random.pick(["<", ">"])} bestKey) {
            best = item
            bestKey = next
        }
    }
    return best
}

fun lead${name}(store: ${own.name}Store): String =
    best${name}(store.all()) { it.${random.pick(["rank", "name", "id"])} }?.let { it.note ?: it.name }.orEmpty()
`;
}

function paging({ random, name, other }: Slot): string {
  return `fun <K : Comparable<K>, V : Identified<K>> Store<K, V>.page${name}(number: Int, size: Int = ${5 + random.below(45)}): Page<V> {
    require(number >= 0) { "page $number is negative" }
    val sorted = all().sortedBy { it.id }
    return Page(sorted.drop(number * size).take(size), sorted.size)
}

fun titles${name}(store: ${other.name}Store): List<String> = buildList {
    val page = store.page${name}(0).map { it.name }
    addAll(page.items)
    if (page.total > page.items.size) add("and more")
}
`;
}

function options({ random, name }: Slot): string {
  return `enum class ${name}Level(val weight: Int) {
    LOW(1),
    NORMAL(${2 + random.below(5)}),
    HIGH(10),
}

class ${name}Options {
    var level: ${name}Level = ${name}Level.NORMAL
    var retries: Int = ${random.below(5)}
    val headers: MutableMap<String, String> = mutableMapOf()

    override fun toString(): String {
        val text = StringBuilder(level.name)
        for ((key, value) in headers) {
            text.append(key).append('=').append(value)
        }
        return text.toString()
    }
}

fun urgent${name}(token: String?): ${name}Options = ${name}Options().apply {
    level = ${name}Level.HIGH
    retries = level.weight * 2
    if (token != null) headers["token"] = token
}
`;
}

export const DECLARATIONS = [report, report, extension, service, cache, events, search, paging, options];
