// Compiles against the output of stubs, and tests on the original jar with the agent. The stubs must
// come first, and have the agent's rules. This is an outline: no test runs Gradle.
repositories { mavenLocal(); mavenCentral() }

val onceback by configurations.creating { isTransitive = false }
val stubbed by configurations.creating { isTransitive = false }

dependencies {
    onceback("dev.onceback:onceback-agent:0.2.0")
    stubbed("com.squareup.okhttp3:okhttp:4.12.0")
    implementation("com.squareup.okhttp3:okhttp:4.12.0")
}

val stubsJar = layout.buildDirectory.file("okhttp-stubs.jar")
val stubs by tasks.registering(JavaExec::class) {
    classpath = onceback
    mainClass = "dev.onceback.agent.cli.Main"
    inputs.files(stubbed)
    outputs.file(stubsJar)
    args("stubs", stubbed.singleFile, "--preset", "okhttp", "-o", stubsJar.get().asFile)
}

tasks.withType<JavaCompile>().configureEach { classpath = files(stubs) + classpath }
tasks.test { jvmArgs("-javaagent:${onceback.singleFile}=preset=okhttp") }
