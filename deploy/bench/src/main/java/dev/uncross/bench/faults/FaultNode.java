package dev.uncross.bench.faults;

import static java.util.Objects.requireNonNull;

import dev.uncross.bench.process.Child;
import dev.uncross.command.CommandService;
import dev.uncross.query.QueryService;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import org.axonframework.commandhandling.CommandBus;
import org.axonframework.commandhandling.CommandMessage;
import org.axonframework.messaging.InterceptorChain;
import org.axonframework.messaging.unitofwork.UnitOfWork;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.support.GenericApplicationContext;

/** One of the two services, unchanged but for a clock and a trap that its {@link Orders} set. */
public final class FaultNode {
  private final Path file;
  private volatile Orders orders;

  private FaultNode(Path file) {
    this.file = file;
    this.orders = Orders.read(file);
  }

  /** Takes {@code command} or {@code query}, the file of its orders, and Spring's arguments. */
  public static void main(String[] args) throws IOException {
    var node = new FaultNode(Path.of(args[1]));
    boolean command = args[0].equals("command");
    var shared = new SharedOffset(requireNonNull(node.file.getParent()));
    InstantSource time =
        () -> shared.now().plusMillis(node.orders.skewMillis()).truncatedTo(ChronoUnit.MICROS);
    ApplicationContextInitializer<GenericApplicationContext> additions =
        context -> {
          context.registerBean("faultClock", Clock.class, () -> time.withZone(ZoneOffset.UTC));
          context.registerBean("keyDropper", Filter.class, () -> node::dropKeyIfTold);
        };
    ConfigurableApplicationContext context =
        new SpringApplicationBuilder(command ? CommandService.class : QueryService.class)
            .initializers(additions)
            .run(Arrays.copyOfRange(args, 2, args.length));
    if (command) {
      context.getBean(CommandBus.class).registerHandlerInterceptor(node::stopAtTrap);
    }
    while (context.isActive()) {
      node.orders = Orders.read(node.file);
      Child.pause(Duration.ofMillis(20));
    }
  }

  private Object stopAtTrap(UnitOfWork<? extends CommandMessage<?>> work, InterceptorChain chain)
      throws Exception {
    String step = work.getMessage().getPayloadType().getSimpleName();
    waitIfTrapped("before " + step);
    Object result = chain.proceed();
    waitIfTrapped("after " + step);
    return result;
  }

  private void waitIfTrapped(String point) throws IOException {
    if (orders.trap().equals(point)) {
      Files.writeString(Orders.sprung(file), point);
      Child.await("the trap is lifted", () -> !orders.trap().equals(point));
    }
  }

  private void dropKeyIfTold(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    if (!orders.ignoreKeys()) {
      chain.doFilter(request, response);
      return;
    }
    var keyless =
        new HttpServletRequestWrapper((HttpServletRequest) request) {
          @Override
          public @Nullable String getHeader(String name) {
            return name.equals("Idempotency-Key") ? null : super.getHeader(name);
          }
        };
    chain.doFilter(keyless, response);
  }
}
