#!/usr/bin/env kotlin
import java.io.File

val root = File(".")

class Task<T>(val name: String, val action: () -> T) {
    fun run(): T {
        println("running $name")
        return action()
    }
}

fun <T> task(name: String, action: () -> T) = Task(name, action)

task("list") {
    root.listFiles()?.map { it.name }.orEmpty()
}.run()
println("listed")

val (left, right) = 1 to 2

fun report(count: Int) {
    for (index in 0..<count) println(index)
}

if (left < right) report(right)
