rootProject.name = "onceback-gradle-plugin"
