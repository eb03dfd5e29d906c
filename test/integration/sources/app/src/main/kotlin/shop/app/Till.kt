package shop.app

import arrow.core.Either
import arrow.core.NonEmptyList
import com.github.benmanes.caffeine.cache.Cache
import com.google.common.collect.ImmutableList
import com.google.common.collect.Multimap
import com.google.common.collect.Range
import kotlinx.coroutines.Deferred
import kotlinx.coroutines.flow.Flow
import shop.core.Book
import shop.core.Item
import shop.core.OutOfStock
import shop.core.books
import shop.core.find
import shop.core.shelf

// Coroutines and Arrow reach this module only through `core`.
val offers: Flow<Item> = books()
val titles: Flow<String> = books() // error
val found: Either<OutOfStock, Item> = find("Emma")
val title: Either<OutOfStock, String> = find("Emma").map { it.name }
val length: Either<OutOfStock, Int> = find("Emma").map { it.name } // error
val reading: NonEmptyList<Book> = shelf() // error

fun later(book: Deferred<Book>): Deferred<Item> = book

fun sooner(item: Deferred<Item>): Deferred<Book> = item // error

val basket: ImmutableList<Book> = ImmutableList.of(Book("Emma"))
val labels: ImmutableList<String> = basket // error

fun prices(range: Range<Int>): Range<*> = range

fun between(range: Range<Book>) = range // error

fun byAuthor(index: Multimap<String, Book>): Multimap<String, out Item> = index

fun byAnyone(index: Multimap<String, Book>): Multimap<String, Item> = index // error

// JSpecify's annotations let a cache's values be null, but not its keys.
fun recent(cache: Cache<String, Book?>) = cache

fun anonymous(cache: Cache<String?, Book>) = cache // error

fun lastSeen(cache: Cache<String, Book>): List<Book?> = listOf(cache.getIfPresent("Emma"))

fun surelySeen(cache: Cache<String, Book>): List<Book> = listOf(cache.getIfPresent("Emma")) // error
