package acme

import java.io.IOException
import java.io.Reader
import java.util.concurrent.Executor

interface Callback {
  fun onSuccess(value: String)

  fun onFailure(error: Throwable)
}

class Store(private val executor: Executor, private val backend: Store?) {
  private var closed = false

  fun missingReturn(key: String, callback: (String?, Throwable?) -> Unit) {
    if (key.isEmpty()) callback(null, IllegalArgumentException())
    callback(key, null) // called-twice
  }

  fun alsoInFinally(reader: Reader, callback: Callback) {
    try {
      reader.read()
    } catch (e: IOException) {
      callback.onFailure(e)
    } finally {
      callback.onSuccess("done") // called-twice
    }
  }

  fun exitsUnderLock(callback: Callback) {
    synchronized(this) { if (closed) return } // never-called
    callback.onSuccess("open")
  }

  fun lambdaExitsEarly(callback: Callback) {
    executor.execute {
      if (closed) {
        return@execute // never-called
      }
      callback.onSuccess("open")
    }
  }

  fun objectSwallows(next: Store, callback: Callback) {
    next.underLock(
      object : Callback {
        override fun onSuccess(value: String) = callback.onSuccess(value)

        override fun onFailure(error: Throwable) {
          println(error)
        } // never-called
      }
    )
  }

  fun underLock(callback: Callback) {
    val wasClosed = synchronized(this) { closed.also { closed = true } }
    if (wasClosed) callback.onFailure(IllegalStateException()) else callback.onSuccess("closed")
  }

  fun withResource(source: Reader, callback: Callback) {
    try {
      source.use { callback.onSuccess(it.readText()) }
    } catch (e: IOException) {
      callback.onFailure(e)
    }
  }

  fun onlyInFinally(reader: Reader, callback: Callback) {
    try {
      reader.read()
    } finally {
      callback.onSuccess("done")
    }
  }

  fun optional(key: String = "key", callback: Callback? = null) {
    backend?.optional(key, callback) ?: callback?.onSuccess(key)
  }

  fun byResult(reader: Reader, callback: Callback) {
    runCatching { reader.readText() }.onSuccess(callback::onSuccess).onFailure(callback::onFailure)
  }

  fun byWhen(state: Thread.State, callback: Callback) {
    when (state) {
      Thread.State.NEW -> callback.onSuccess("new")
      else -> callback.onFailure(IllegalStateException())
    }
  }
}
