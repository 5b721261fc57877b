// Onceback is on no public repository, so the plugin comes from the local one.
pluginManagement {
    repositories {
        mavenLocal { content { includeGroup("dev.onceback") } }
        gradlePluginPortal()
    }
}

rootProject.name = "shop"
