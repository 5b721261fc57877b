// Install Onceback first, as ../gradle.md says. "gradle run" prints 404, and "gradle test" fails on purpose.
plugins {
    application
    id("dev.onceback") version "0.3.0"
}

repositories {
    mavenLocal { content { includeGroup("dev.onceback") } }
    mavenCentral()
}

dependencies {
    implementation("com.squareup.okhttp3:okhttp:4.12.0")
    testImplementation("dev.onceback:onceback-junit:0.3.0")
    testImplementation("org.junit.jupiter:junit-jupiter:6.1.3")
    testRuntimeOnly("org.junit.platform:junit-platform-launcher")
}

onceback {
    preset.add("okhttp")
    include.add("shop.*")
}

application { mainClass = "shop.Status" }

sourceSets {
    main { java.setSrcDirs(listOf("src")) }
    test { java.setSrcDirs(listOf("test")) }
}

tasks.test {
    useJUnitPlatform()
    testLogging { exceptionFormat = org.gradle.api.tasks.testing.logging.TestExceptionFormat.FULL }
}
