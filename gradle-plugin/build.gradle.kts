plugins {
    `java-gradle-plugin`
    `maven-publish`
}

val parentPom = providers.fileContents(layout.projectDirectory.file("../pom.xml")).asText.get()

/** Versions stand once, in Maven's parent pom. */
fun inPom(element: String) = Regex("<$element>([^<]+)<").find(parentPom)!!.groupValues[1]

group = "dev.onceback"
version = inPom("version")

repositories { mavenCentral() }

dependencies {
    compileOnly("org.jspecify:jspecify:1.0.1")
    testImplementation("org.junit.jupiter:junit-jupiter:${inPom("junit.version")}")
    testImplementation("org.assertj:assertj-core:3.27.7")
    testRuntimeOnly("org.junit.platform:junit-platform-launcher")
}

gradlePlugin {
    plugins.create("onceback") {
        id = "dev.onceback"
        implementationClass = "dev.onceback.gradle.OncebackPlugin"
        displayName = "Onceback"
        description = "Compiles against the overloads of dependencies, and runs tests and applications with the agent."
    }
}

java { withSourcesJar() }

tasks.withType<JavaCompile>().configureEach { options.release = 17 }

tasks.processResources {
    val values = mapOf("version" to version)
    inputs.properties(values)
    expand(values)
}

// The tests take the plugin from a repository, as users do, and the other jars from Maven's build.
val testRepository = layout.buildDirectory.dir("repository")

publishing.repositories.maven(testRepository) { name = "test" }

tasks.test {
    useJUnitPlatform()
    dependsOn("publishAllPublicationsToTestRepository")
    inputs.files("../agent/target/onceback-agent.jar", "../junit/target/onceback-junit.jar")
    inputs.dir("../docs/examples")
    inputs.dir("src/test/projects")
    systemProperty("onceback.version", version)
    systemProperty("gradle.home", gradle.gradleHomeDir!!)
    systemProperty("junit.version", inPom("junit.version"))
    jvmArgs("-XX:TieredStopAtLevel=1")
    testLogging { exceptionFormat = org.gradle.api.tasks.testing.logging.TestExceptionFormat.FULL }
}

// As in Maven's profile of this name, which also checks the format of these sources.
if (providers.gradleProperty("lint").isPresent) {
    dependencies {
        for (processors in listOf("annotationProcessor", "testAnnotationProcessor")) {
            add(processors, "com.google.errorprone:error_prone_core:${inPom("error-prone.version")}")
            add(processors, "com.uber.nullaway:nullaway:0.14.4")
        }
    }
    tasks.withType<JavaCompile>().configureEach {
        val nullAway = if (name == "compileJava") "ERROR" else "OFF"
        options.isFork = true
        options.forkOptions.jvmArgs = file("../.mvn/jvm.config").readLines()
        options.compilerArgs.addAll(
            listOf(
                "-Werror",
                "-Xlint:all,-processing",
                "-XDcompilePolicy=simple",
                "--should-stop=ifError=FLOW",
                "-Xplugin:ErrorProne -Xep:NullAway:$nullAway -XepOpt:NullAway:AnnotatedPackages=dev.onceback" +
                    " -Xep:JavaxInjectOnAbstractMethod:OFF", // That is how Gradle injects its services.
            ),
        )
    }
}
