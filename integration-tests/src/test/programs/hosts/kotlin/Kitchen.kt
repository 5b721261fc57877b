package kitchen

import acme.Probe
import kotlin.coroutines.Continuation
import kotlin.coroutines.EmptyCoroutineContext
import kotlin.coroutines.intrinsics.COROUTINE_SUSPENDED
import kotlin.coroutines.intrinsics.suspendCoroutineUninterceptedOrReturn
import kotlin.coroutines.resume
import kotlin.coroutines.startCoroutine

fun interface Served<T> {
    fun done(error: Throwable?, value: T?)
}

private fun twice(dish: String, served: Served<String>) {
    served.done(null, dish)
    served.done(null, dish)
}

interface Menu {
    fun order(dish: String, served: Served<String>) = twice(dish, served)
}

class Kitchen : Menu {
    fun cook(dish: String, minutes: Int = 5, served: Served<String>) = twice(dish.take(minutes), served)

    @JvmOverloads
    fun bake(dish: String, minutes: Int = 5, served: Served<String>) = twice(dish.take(minutes), served)

    fun fry(dish: String, served: (Throwable?, String?) -> Unit) = repeat(2) { served(null, dish) }

    fun `slow roast`(dish: String, served: Served<String>) = twice(dish, served)

    // Always suspends. With suspendCoroutine, a quick tick thread would leave the caller to go on.
    suspend fun await(dish: String): String = suspendCoroutineUninterceptedOrReturn { next ->
        cook(dish) { _, value -> next.resume(value!!) }
        COROUTINE_SUSPENDED
    }

    companion object {
        @JvmStatic
        fun boil(dish: String, served: Served<String>) = twice(dish, served)
    }
}

private fun tell(form: String, overload: String, call: (String, Served<String>) -> Unit) =
    println("$form: ${Probe.guard { key, heard -> call(key) { _, value -> heard.accept(value) } }} $overload")

fun main() {
    val kitchen = Kitchen()
    fun overload(name: String, vararg more: Any) = Probe.overload(kitchen, name, "key", *more)
    tell("default argument", overload("cook", 5)) { key, served -> kitchen.cook(key, served = served) }
    tell("JvmOverloads", overload("bake")) { key, served -> kitchen.bake(key, served = served) }
    tell("interface body", overload("order"), kitchen::order)
    tell("companion", overload("boil"), Kitchen::boil)
    tell("spaced name", overload("slow roast"), kitchen::`slow roast`)
    tell("function type", overload("fry")) { key, served -> kitchen.fry(key) { e, v -> served.done(e, v) } }
    tell("function reference", overload("fry")) { key, served -> kitchen.fry(key, served::done) }
    tell("suspend", overload("await")) { key, served ->
        suspend { kitchen.await(key) }.startCoroutine(
            Continuation(EmptyCoroutineContext) { served.done(it.exceptionOrNull(), it.getOrNull()) })
    }
}
