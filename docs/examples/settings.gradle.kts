// Onceback is on no public repository, so the plugin comes from the local one.
pluginManagement {
    repositories {
        mavenLocal()
        gradlePluginPortal()
    }
}

rootProject.name = "shop"
