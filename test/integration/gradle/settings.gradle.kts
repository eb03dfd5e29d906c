rootProject.name = "shop"
enableFeaturePreview("TYPESAFE_PROJECT_ACCESSORS")
include(":core", ":app")
