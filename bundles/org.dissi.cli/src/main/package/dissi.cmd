@echo off
rem Starts the command line of Dissi. DISSI_JAVA_OPTS adds options for Java, such as -Xmx8g.
setlocal
if "%~1"=="ide" if not "%~2"=="--help" if exist "%~dp0dissi-workbench.cmd" "%~dp0dissi-workbench.cmd" %2
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java"
"%java%" -XX:+UseSerialGC -XX:MaxRAMPercentage=60 -XX:MaxNewSize=192m -XX:MaxRecursiveInlineLevel=0 -XX:FreqInlineSize=50 -XX:InlineSmallCode=500 -Dfile.encoding=UTF-8 %DISSI_JAVA_OPTS% -jar "%~dp0lib\dissi.jar" %*
exit /b %errorlevel%
