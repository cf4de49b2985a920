@echo off
rem Usage: dissi-workbench [FILE]. DISSI_JAVA_OPTS adds options for Java.
setlocal
set "java=javaw"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\javaw"
if not defined DISSI_WORKSPACE set "DISSI_WORKSPACE=%LOCALAPPDATA%\Dissi\workspace"
set open=
if not "%~1"=="" set open=--dissi-open "%~f1"
for %%j in ("%~dp0plugins\org.eclipse.equinox.launcher_*.jar") do set "launcher=%%~fj"
start "" "%java%" -XX:MaxRAMPercentage=60 -Dfile.encoding=UTF-8 %DISSI_JAVA_OPTS% -jar "%launcher%" -data "%DISSI_WORKSPACE%" %open%
