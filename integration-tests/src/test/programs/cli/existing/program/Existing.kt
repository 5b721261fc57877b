package existing

import jstore.Disk
import kotlin.coroutines.*
import kstore.*
import kstore.flush
import kstore.ping

// Written before there were stubs. Each of these has the name and parameters of an overload.

suspend fun Disk.put(key: String): String = suspendCoroutine { next ->
    put(key) { value, error -> if (error != null) next.resumeWithException(error) else next.resume(value) }
}

suspend fun Store.put(key: String): String = suspendCoroutine { next ->
    put(key) { error, value -> if (error != null) next.resumeWithException(error) else next.resume(value!!) }
}

operator fun Disk.get(key: String) = "own"

fun Disk.Source.read(key: String) = "own"

fun <V> Source<V>.read(key: String) = "own"

fun Store.Companion.open(name: String) = "own"

fun Store.flush(key: String) = "own"

fun ping(host: String) = "own"

class Lengths : Source<Int> {
    override fun read(key: String, callback: Callback<Int>) = callback.done(null, key.length)
}

class Cached : Store()

suspend fun main() {
    println("Java class: " + runCatching { Disk().put("k") }.exceptionOrNull()?.message)
    println("Java subclass: " + runCatching { Disk.Fast().put("k") }.exceptionOrNull()?.message)
    println("Kotlin class: " + runCatching { Store().put("k") }.exceptionOrNull()?.message)
    println("Kotlin subclass: " + runCatching { Cached().put("k") }.exceptionOrNull()?.message)
    println("operator: " + Disk()["k"])
    println("Java interface: " + Disk.Source { _, _ -> }.read("k"))
    println("Kotlin interface: " + Lengths().read("k"))
    println("implicit receiver: " + with(Lengths()) { read("k") })
    println("reference: " + listOf("k").map(Lengths()::read).single())
    println("companion: " + Store.open("k"))
    println("imported extension: " + Store().flush("k"))
    println("imported function: " + ping("k"))
    val find = Store()::find
    find("k") { _, _ -> }
    println("no rival: " + Disk().find("k").join() + " " + Store().find("k").join())
}
