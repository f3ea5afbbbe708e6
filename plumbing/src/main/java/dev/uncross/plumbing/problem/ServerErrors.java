package dev.uncross.plumbing.problem;

import dev.uncross.plumbing.access.Public;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.boot.webmvc.error.ErrorController;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.RequestMapping;

/** Answers for the errors that arise in the server before any handler is reached. */
@Controller
class ServerErrors implements ErrorController {
  @Public
  @RequestMapping("/error")
  void answer(HttpServletRequest request, HttpServletResponse response) throws IOException {
    Object status = request.getAttribute(RequestDispatcher.ERROR_STATUS_CODE);
    Refusal refusal =
        request.getAttribute(RequestDispatcher.ERROR_EXCEPTION) instanceof Throwable failure
            ? Failures.explain(failure)
            : Failures.ofStatus(status instanceof Integer code ? code : 404, null);
    Problem.of(refusal).send(request, response);
  }
}
