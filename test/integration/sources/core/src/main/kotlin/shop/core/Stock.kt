package shop.core

import arrow.core.Either
import arrow.core.NonEmptyList
import arrow.core.nonEmptyListOf
import arrow.core.right
import kotlinx.coroutines.channels.Channel
import kotlinx.coroutines.channels.ReceiveChannel
import kotlinx.coroutines.channels.SendChannel
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.MutableStateFlow
import kotlinx.coroutines.flow.flowOf
import kotlinx.coroutines.flow.map

open class Item(val name: String)

class Book(name: String) : Item(name)

class OutOfStock

fun books(): Flow<Book> = flowOf(Book("Emma"))

fun items(): Flow<Item> = books()

fun names(): Flow<String> = books().map { it.name }

fun find(name: String): Either<OutOfStock, Book> = Book(name).right()

fun shelf(): NonEmptyList<Item> = nonEmptyListOf(Book("Emma"))

fun arrivals(channel: Channel<Book>): ReceiveChannel<Item> = channel

fun deliveries(channel: Channel<Book>): SendChannel<Item> = channel // error

fun featured(state: MutableStateFlow<Book>): MutableStateFlow<Item> = state // error

fun onlyBooks(): Flow<Book> = items() // error

fun swapped(): Either<Book, OutOfStock> = find("Emma") // error
