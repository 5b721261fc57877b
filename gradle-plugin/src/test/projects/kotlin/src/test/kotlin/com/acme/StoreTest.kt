package com.acme

import org.junit.jupiter.api.Assertions.assertEquals
import org.junit.jupiter.api.Test

class StoreTest {
    @Test
    fun seesBothTheOverloadAndInternalMembers() {
        val store = Store()
        assertEquals(store.prefix + "key", store.get("key").join())
    }
}
