package com.acme

import java.util.function.BiConsumer
import kotlin.concurrent.thread
import okhttp3.Call

fun status(call: Call): Int = call.enqueue().join().use { it.code }

class Store {
    internal val prefix = "value of "

    fun get(key: String, callback: BiConsumer<String?, Throwable?>) {
        thread { callback.accept(prefix + key, null) }
    }
}
