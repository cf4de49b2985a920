# Finds Java for the start scripts, as $java.

no_java() {
  echo "dissi: $1; install Java 17 or later, and put it on the PATH or set JAVA_HOME" >&2
  exit 4
}

if [ -n "${JAVA_HOME:-}" ]; then
  java=$JAVA_HOME/bin/java
  [ -x "$java" ] || no_java "JAVA_HOME is set, but there is no $java"
else
  java=$(command -v java) || no_java 'Java was not found'
fi

# It costs a start of Java, so it is not asked on every run.
need_java_17() {
  "$java" --version 2>/dev/null | grep -Eq '^[a-z]+ (1[7-9]|[2-9][0-9])' || no_java "$java is too old, or does not start"
}

# In an ASCII locale, which a missing locale falls back to, Java cannot open a file named données.csv.
if [ "$(uname)" = Linux ]; then
  case $(locale charmap 2>&1) in
    *ANSI_X3.4* | *ASCII* | *locale*) export LC_ALL=C.UTF-8 ;;
  esac
fi
