# Runs xUnit, and Pester against the built module.

Invoke-Task Unit
Invoke-Task Pester
