package com.acme

import kotlinx.coroutines.future.await
import okhttp3.HttpUrl.Companion.toHttpUrl
import okhttp3.OkHttpClient
import okhttp3.Request

suspend fun OkHttpClient.status(url: String): Int =
    newCall(Request.Builder().url(url.toHttpUrl()).build()).enqueue().await().use { it.code }
