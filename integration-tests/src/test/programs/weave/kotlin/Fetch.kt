import okhttp3.OkHttpClient
import okhttp3.Protocol
import okhttp3.Request
import okhttp3.Response
import okhttp3.ResponseBody.Companion.toResponseBody

fun main() {
    val client = OkHttpClient.Builder().addInterceptor { chain ->
        Response.Builder().request(chain.request()).protocol(Protocol.HTTP_1_1).code(418).message("Teapot")
            .body("".toResponseBody()).build()
    }.build()
    client.newCall(Request.Builder().url("http://127.0.0.1/").build()).enqueue().join().use { println(it.code) }
    client.dispatcher.executorService.shutdown()
}
