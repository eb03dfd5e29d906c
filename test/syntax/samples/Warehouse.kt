@file:JvmName("Warehouses")
@file:Suppress("unused")

package sample.warehouse

import kotlin.math.max as larger
import kotlin.properties.*

/** Anything that can be stored. /* Comments nest. */ */
sealed interface Item : Comparable<Item> {
    val weight: Int

    override fun compareTo(other: Item): Int = weight - other.weight
}

data class Crate(override val weight: Int, val label: String = "crate #${weight + 1}") : Item

enum class Zone(val capacity: Int) {
    COLD(0b1010) {
        override fun accepts(item: Item) = item.weight < capacity
    },
    @Deprecated("closed")
    DRY(1_000),
    OPEN(0xFF),
    ;

    open fun accepts(item: Item): Boolean = true
}

fun interface Listener<in T> {
    fun changed(value: T)
}

typealias Index<K> = MutableMap<K, MutableList<out Item>>

class Shelf<T>
@JvmOverloads
constructor(
    private val items: MutableList<T> = mutableListOf(),
    val limits: Map<String, Int> = mapOf<String, Int>("a" to 1),
) : Iterable<T> by items, Cloneable where T : Item, T : Any {
    val history: List<String>
        field = mutableListOf<String>()

    var note: String? = null
        get() = field?.trim()
        private set(value) {
            field = value ?: return
        }

    val total by lazy { items.sumOf { it.weight } }

    init {
        require(items.size <= MAX) { "too many: $items" }
    }

    constructor(first: T) : this(mutableListOf(first)) {
        note = "started with `$first`"
    }

    inline fun <reified R : T> count(crossinline test: (item: R) -> Boolean = { true }): Int {
        var found = 0
        outer@ for ((index, item) in withIndex()) {
            if (item !is R) continue@outer
            if (index > 0 && found < index) found += 1 else if (test(item)) found++ else break
        }
        return found
    }

    inner class Cursor(var position: Int) {
        fun next(): T? =
            this@Shelf.items
                .drop(position++)
                // The first of what is left.
                .firstOrNull()
                ?: null

        private val isAtEnd get() = position >= items.size
    }

    companion object {
        const val MAX = 64

        fun <T : Item> of(vararg items: T): Shelf<T> = Shelf(mutableListOf(*items))
    }
}

val <T : Item> Shelf<T>.heaviest: T?
    get() = maxByOrNull(Item::weight)

private object Registry {
    val names = List<String>::size
    var changes: Int by Delegates.observable(0) { _, old, new -> println(larger(old, new)) }
}
