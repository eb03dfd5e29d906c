package examples

open class Animal(val name: String)
class Dog(name: String) : Animal(name)

fun feed(animals: Array<Animal>) {
    for (animal in animals) println("Feeding ${animal.name}")
}

fun morningRound() {
    val dogs = arrayOf(Dog("Rex"), Dog("Bo"))
    feed(dogs)
}
