package dev.uncross.plumbing.http;

import static java.util.Objects.requireNonNull;

import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import jakarta.servlet.ReadListener;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.io.IOException;
import java.io.InputStream;
import org.springframework.web.util.WebUtils;

/** A request whose body cannot be read past a size limit, whatever length it declares. */
public final class LimitedRequest extends HttpServletRequestWrapper {
  private static final long MEGABYTE = 1 << 20;

  private final ServletInputStream body;
  private long limitMegabytes = 1;
  private long bytesRead;

  LimitedRequest(HttpServletRequest request) throws IOException {
    super(request);
    // Taking the stream also stops the server from eating a file that curl labelled as a form.
    body = new Body(request.getInputStream());
  }

  /** The body of a route that takes a file, with the higher limit of 100 MB. */
  public static InputStream fileOf(HttpServletRequest request) {
    LimitedRequest limited =
        requireNonNull(WebUtils.getNativeRequest(request, LimitedRequest.class));
    limited.limitMegabytes = 100;
    return limited.body;
  }

  @Override
  public ServletInputStream getInputStream() {
    return body;
  }

  private void count(int bytes) {
    bytesRead += Math.max(bytes, 0);
    if (Math.max(bytesRead, getContentLengthLong()) > limitMegabytes * MEGABYTE) {
      throw new Refusal(Code.TOO_LARGE, "The body may be at most " + limitMegabytes + " MB.");
    }
  }

  private final class Body extends ServletInputStream {
    private final ServletInputStream source;

    Body(ServletInputStream source) {
      this.source = source;
    }

    @Override
    public int read() throws IOException {
      int next = source.read();
      count(next < 0 ? 0 : 1);
      return next;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      int bytes = source.read(buffer, offset, length);
      count(bytes);
      return bytes;
    }

    @Override
    public boolean isFinished() {
      return source.isFinished();
    }

    @Override
    public boolean isReady() {
      return source.isReady();
    }

    @Override
    public void setReadListener(ReadListener listener) {
      source.setReadListener(listener);
    }
  }
}
