@echo off
rem Starts the command line of Dissi. DISSI_JAVA_OPTS adds options for Java, such as -Xmx8g.
setlocal
if "%~1"=="ide" if not "%~2"=="--help" if not "%~2"=="-h" if exist "%~dp0dissi-workbench.cmd" "%~dp0dissi-workbench.cmd" %2
call "%~dp0lib\java.cmd"
if errorlevel 1 exit /b 4
rem Dissi writes UTF-8. The code page outlives setlocal, so it is put back. chcp would swallow redirected input.
set "page="
for /f "tokens=2 delims=:." %%p in ('chcp ^<nul 2^>nul') do set "page=%%p"
if defined page chcp 65001 <nul >nul
"%java%" -XX:+UseSerialGC -XX:MaxRAMPercentage=60 -XX:MaxNewSize=192m -XX:MaxRecursiveInlineLevel=0 -XX:FreqInlineSize=50 -XX:InlineSmallCode=500 -Dfile.encoding=UTF-8 %DISSI_JAVA_OPTS% -jar "%~dp0lib\dissi.jar" %*
set "code=%errorlevel%"
if defined page chcp %page% <nul >nul
exit /b %code%
