/** Hands e-mails to the mail server, and takes what comes back from their readers. */
@NullMarked
package dev.uncross.command.message.mail;

import org.jspecify.annotations.NullMarked;
