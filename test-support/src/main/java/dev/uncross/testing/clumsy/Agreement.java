package dev.uncross.testing.clumsy;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.Set;

/** Has a back office check after each of its steps that the two services agree. */
final class Agreement {
  private static final Set<String> ONLY_LOOK =
      Set.of("custodianIban", "lastRound", "suspense", "holding", "trades", "held", "complaints");

  private Agreement() {}

  static BackOffice afterEachStepOf(BackOffice office) {
    return (BackOffice)
        Proxy.newProxyInstance(
            BackOffice.class.getClassLoader(),
            new Class<?>[] {BackOffice.class},
            (proxy, step, arguments) -> {
              try {
                Object result = step.invoke(office, arguments);
                if (!ONLY_LOOK.contains(step.getName())) {
                  office.assertServicesAgree();
                }
                return result;
              } catch (InvocationTargetException failure) {
                throw requireNonNull(failure.getCause());
              }
            });
  }
}
