plugins {
    alias(libs.plugins.kotlin.jvm)
}

dependencies {
    api(platform(libs.coroutines.bom))
    api(libs.coroutines.core)
    api(libs.arrow.core)
}
