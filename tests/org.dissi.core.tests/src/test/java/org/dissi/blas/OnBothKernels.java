package org.dissi.blas;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.lang.reflect.Method;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;

/** Runs a test with OpenBLAS, and again with the Java fallback. */
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
@RepeatedTest(value = 2, name = "kernels {currentRepetition}")
@ExtendWith(OnBothKernels.Switch.class)
public @interface OnBothKernels {
  /** Forces the fallback in the second run. */
  final class Switch implements InvocationInterceptor {
    @Override
    public void interceptTestTemplateMethod(
        Invocation<Void> test, ReflectiveInvocationContext<Method> method, ExtensionContext context)
        throws Throwable {
      String before = System.getProperty("dissi.blas", "");
      System.setProperty("dissi.blas", context.getDisplayName().endsWith("2") ? "java" : "");
      try {
        test.proceed();
      } finally {
        System.setProperty("dissi.blas", before);
      }
    }
  }
}
