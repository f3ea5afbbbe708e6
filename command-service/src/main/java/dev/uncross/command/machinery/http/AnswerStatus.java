package dev.uncross.command.machinery.http;

import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.server.ServerHttpRequest;
import org.springframework.http.server.ServerHttpResponse;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyAdvice;

/** Lets an answer overrule its route's status, as that of a proposal does. */
@ControllerAdvice
class AnswerStatus implements ResponseBodyAdvice<Answer<?>> {
  @Override
  public boolean supports(
      MethodParameter returned, Class<? extends HttpMessageConverter<?>> converter) {
    return returned.getParameterType() == Answer.class;
  }

  @Override
  public @Nullable Answer<?> beforeBodyWrite(
      @Nullable Answer<?> answer,
      MethodParameter returned,
      MediaType type,
      Class<? extends HttpMessageConverter<?>> converter,
      ServerHttpRequest request,
      ServerHttpResponse response) {
    // A route that has written a file has no answer.
    if (answer != null) {
      response.setStatusCode(HttpStatusCode.valueOf(answer.status()));
    }
    return answer;
  }
}
