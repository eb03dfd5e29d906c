package examples

fun <T : Number> List<T>.total(): Double = sumOf { it.toDouble() }

fun report(): String {
    val weights = listOf(12, 7, 30)
    val labels = listOf("heavy", "light")
    return "${weights.total()} kg of ${labels.total()}"
}
