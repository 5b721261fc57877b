@file:JvmName("Tools")
@file:JvmMultifileClass

package com.acme.library

fun reverse(text: String, callback: Callback<String>) = callback.done(null, text.reversed())
