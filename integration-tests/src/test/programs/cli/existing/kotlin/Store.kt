package kstore

fun interface Callback<T> {
    fun done(error: Throwable?, value: T?)
}

interface Source<V> {
    fun read(key: String, callback: Callback<V>)
}

open class Store {
    fun put(key: String, callback: Callback<String>) = callback.done(IllegalStateException("disk full"), null)

    fun find(key: String, callback: Callback<String>) = callback.done(null, "found")

    companion object {
        @JvmStatic
        fun open(name: String, callback: Callback<String>) = callback.done(null, name)
    }
}

fun Store.flush(key: String, callback: Callback<String>) = callback.done(null, key)

fun ping(host: String, callback: Callback<String>) = callback.done(null, host)
