package com.acme

import com.acme.library.*
import com.sun.net.httpserver.HttpServer
import java.io.IOException
import java.net.InetSocketAddress
import kotlinx.coroutines.future.await
import kotlinx.coroutines.runBlocking
import okhttp3.Call
import okhttp3.OkHttpClient
import okhttp3.Request
import org.junit.jupiter.api.Assertions.assertEquals
import org.junit.jupiter.api.Test

/** Each result is used in a way that compiles only if it has the right type. */
class OverloadsTest {
    private val store = Store(prefix = "p-")

    @Test
    fun awaitsOkHttp() = runBlocking {
        val server = HttpServer.create(InetSocketAddress("127.0.0.1", 0), 0)
        server.createContext("/") { it.sendResponseHeaders(204, -1) }
        server.start()
        try {
            assertEquals(204, OkHttpClient().status("http://127.0.0.1:${server.address.port}"))
        } finally {
            server.stop(0)
        }
    }

    @Test
    fun implementationsInheritAnInterfacesOverload() = runBlocking {
        val real = OkHttpClient().newCall(Request.Builder().url("http://127.0.0.1/").build())
        val offline = object : Call by real {
            override fun enqueue(responseCallback: okhttp3.Callback) =
                responseCallback.onFailure(this, IOException("offline"))
        }
        val lengths = object : Source<Int> {
            override fun get(key: String, callback: Callback<Int>) = callback.done(null, key.length)
        }

        assertEquals("offline", runCatching { offline.enqueue().await() }.exceptionOrNull()?.message)
        assertEquals(4, lengths.get("abc").await() + 1)
        assertEquals("source", lengths.name)
    }

    @Test
    fun membersKeepTheirParametersAndTypes() = runBlocking {
        assertEquals("P-A", store.get(key = "a").await().uppercase())
        assertEquals(3, store.get(1).await() + 1)
        assertEquals(0, store.find(null).await().size)
        assertEquals("aaa", store.repeat("a", times = 3).await())
        assertEquals("a..", store.pad("a").await())
        assertEquals("a.", store.padFuture("a", 2).await())
        assertEquals("b", store.join("a", "b").await()[1])
        assertEquals(4, store.largest(setOf(1, 3)).await() + 1)
        assertEquals(2, store.sizes("ab").await().getValue("ab").size)
        assertEquals("k", runCatching { store.refuse("k").await() }.exceptionOrNull()?.message)
        assertEquals(1, Table("k").Row(2).read(0).await().first.length)
        assertEquals(3, Table(1).row("abc").await().value.length)
    }

    @Test
    fun staticAndTopLevelFunctionsHaveOverloads() = runBlocking {
        assertEquals("q", Store.open("q").await().prefix)
        assertEquals(4L, Registry.resolve("abc").await() + 1)
        assertEquals("P-A", store.shout("a").await())
        assertEquals(false, !ping("host").await())
        assertEquals("cba", reverse("abc").await())
    }

    @Test
    fun mangledFunctionsHaveOverloads() = runBlocking {
        assertEquals("7!", store.lookUp(Id("7")).await().text)
        assertEquals("#7", Id("7").describe("#").await())
        assertEquals("a", store.peek("a").await())
    }

    @Test
    fun existingCallsKeepTheirMeaning() = runBlocking {
        assertEquals("suspend", store.load("k"))
        assertEquals("callback", store.loadFuture("k").await())
        assertEquals(Unit, store.save("k"))
        assertEquals("saved", store.saveFuture("k").await())
        assertEquals(0, store.count("k"))
        assertEquals(1, store.countFuture("k").await())
        store.repeat("a") { _, _ -> }
        store.reads += Store.VERSION
        assertEquals(1, store.reads)
        assertEquals("", Store().prefix)
    }
}
