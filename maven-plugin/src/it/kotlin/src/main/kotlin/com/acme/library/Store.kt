package com.acme.library

fun interface Callback<T> {
    fun done(error: Throwable?, value: T?)
}

interface Source<V> {
    val name: String get() = "source"

    fun get(key: String, callback: Callback<V>)
}

class Store(val prefix: String = "") {
    var reads = 0

    fun get(key: String, callback: Callback<String>) = callback.done(null, prefix + key).also { reads++ }

    fun get(index: Int, callback: Callback<Int>) = callback.done(null, index + 1)

    fun find(key: String?, callback: (Throwable?, List<String>?) -> Unit) = callback(null, listOfNotNull(key))

    fun repeat(key: String, times: Int = 2, callback: Callback<String>) = callback.done(null, key.repeat(times))

    @JvmOverloads
    fun pad(key: String, width: Int = 3, callback: Callback<String>) = callback.done(null, key.padEnd(width, '.'))

    fun join(vararg keys: String, callback: Callback<Array<String>>) = callback.done(null, arrayOf(*keys))

    fun <T : Comparable<T>> largest(items: Collection<T>, callback: Callback<T>) = callback.done(null, items.maxOrNull())

    fun sizes(key: String, callback: Callback<Map<String, ByteArray>>) = callback.done(null, mapOf(key to key.toByteArray()))

    fun lookUp(id: Id, callback: Callback<Id>) = callback.done(null, Id(id.text + "!"))

    fun refuse(key: String, callback: Callback<String>) = callback.done(NoSuchElementException(key), null)

    internal fun peek(key: String, callback: Callback<String>) = callback.done(null, key)

    // Kotlin source already calls each of these three without a callback.
    fun load(key: String, callback: Callback<String>) = callback.done(null, "callback")

    suspend fun load(key: String) = "suspend"

    fun save(key: String, callback: Callback<String> = Callback { _, _ -> }) = callback.done(null, "saved")

    fun count(key: String, callback: Callback<Int>) = callback.done(null, 1)

    companion object {
        const val VERSION = 1

        @JvmStatic
        fun open(prefix: String, callback: Callback<Store>) = callback.done(null, Store(prefix))
    }
}

fun Store.count(key: String) = 0

fun Store.shout(key: String, callback: Callback<String>) = callback.done(null, (prefix + key).uppercase())

fun ping(host: String, callback: Callback<Boolean>) = callback.done(null, host.isNotEmpty())

object Registry {
    @JvmStatic
    fun resolve(name: String, callback: Callback<Long>) = callback.done(null, name.length.toLong())
}

@JvmInline
value class Id(val text: String) {
    fun describe(label: String, callback: Callback<String>) = callback.done(null, label + text)
}

class Table<K>(val key: K) {
    inner class Row<V>(val value: V) {
        fun read(column: Int, callback: Callback<Pair<K, V>>) = callback.done(null, key to value)
    }

    fun row(text: String, callback: Callback<Row<String>>) = callback.done(null, Row(text))
}
