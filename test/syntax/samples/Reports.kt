package sample.reports

class Logger {
  fun log(text: String) = println(text)
}

context(logger: Logger)
suspend fun <T> T?.describe(render: suspend (T & Any).(depth: Int) -> String): String {
  val value = this ?: return "nothing 🙂"
  val text = try {
    value.render(1)
  } catch (failure: IllegalStateException) {
    throw RuntimeException("""
      cannot render "${failure.message}" {
    """.trimIndent())
  } finally {
    logger.log($$"cost: $5 for $$value")
  }
  return text
}

fun classify(value: Any?, größe: Int): Char = when (val seen = value) {
  null, Unit -> '\''
  is Int if seen in 0..<größe -> 'i'
  !is String -> {
    '{'
  }
  in listOf("a", "b") -> '"'
  else -> if (größe < 2 || größe > 9) 'x' else 'y'
}

fun arithmetic(a: Int, b: Int, c: List<Int>): Int {
  val sum = a + b * -c[0] + maxOf<Int>(a, b)
  val smaller = a < b
  val pair = a to b
  val (first, second) = pair
  val twice = fun(x: Int): Int { return x * 2 }
  var left = sum shl 1
  do {
    left -= twice(first) % second
  }
  while (left > 0 && !smaller)
  @Suppress("UNCHECKED_CAST")
  c as? List<Long> ?: emptyList<Long>()
  return c.fold(left) { total, next -> total + next }
    .let label@{ if (it == 0) return@label 1 else it }
}

val comparator = object : Comparator<Pair<Int, String>> {
  override fun compare(a: Pair<Int, String>, b: Pair<Int, String>): Int {
    return a.first.compareTo(b.first)
  }
}

abstract class Tree<out T> {
  abstract val children: List<Tree<T>>

  class Leaf<T>(val `the value`: T) : Tree<T>() {
    override val children: List<Tree<T>> get() = emptyList()

    override fun toString(): String {
      return "Leaf(${`the value`.let { "<$it>" }})"
    }
  }

  fun depth(): Int = 1 + (children.maxOfOrNull { it.depth() } ?: 0)
}
