/** Signing a browser in through an OpenID Connect issuer. */
@NullMarked
package dev.uncross.query.venue.signin;

import org.jspecify.annotations.NullMarked;
