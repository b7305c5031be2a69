package org.heatflux.board.publish;

import java.net.ConnectException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.security.cert.CertPathBuilderException;
import java.security.cert.CertPathValidatorException;
import java.security.cert.CertificateException;
import java.security.cert.CertificateExpiredException;
import java.security.cert.CertificateNotYetValidException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.heatflux.core.input.Numbers;

/** The likely cause of a failure at each stage of connecting, and its remedy, in plain words. */
final class Diagnosis {
  private final BrokerAccess access;

  Diagnosis(BrokerAccess access) {
    this.access = access;
  }

  String ofDialling(Exception failure) {
    if (failure instanceof UnknownHostException) {
      return "the host's name is not known. Check its spelling, and that the network is up.";
    }
    if (failure instanceof SocketTimeoutException) {
      return "the host does not answer. Check its address, that it is on, and any firewall.";
    }
    if (failure instanceof ConnectException && says(failure, "refused")) {
      return "nothing listens on that port. Start the broker, and let it take other machines"
          + " (Mosquitto needs a 'listener' line).";
    }
    return "the host cannot be reached (" + failure.getMessage() + "). Check the network.";
  }

  String ofHandshake(Exception failure) {
    if (has(failure, CertificateExpiredException.class)
        || has(failure, CertificateNotYetValidException.class)) {
      return "its certificate is not valid on "
          + LocalDate.now(ZoneOffset.UTC)
          + ". Set this machine's clock if that date is wrong, or else renew the certificate.";
    }
    if (has(failure, CertPathBuilderException.class)
        || has(failure, CertPathValidatorException.class)
        || says(failure, "trustAnchors")) {
      return "its certificate is not from an authority that we trust. Set ca_file to the"
          + " certificate of the authority that signed it.";
    }
    if (has(failure, CertificateException.class) && access.broker().host().contains("_")) {
      return "Java matches no certificate to a name with an underscore. Use another name or an address that the certificate lists.";
    }
    if (has(failure, CertificateException.class)) {
      return "its certificate is not for %s (%s). Use a name or address that it lists."
          .formatted(access.broker().host(), failure.getMessage());
    }
    // Under TLS 1.2 a client is refused in the handshake; under 1.3, just after it.
    return says(failure, "fatal alert")
        ? "it refused the TLS handshake (" + failure.getMessage() + "). " + certificateAdvice()
        : "it broke off the TLS handshake. If that port is not for TLS, write tcp://. "
            + certificateAdvice();
  }

  String ofLogin(MqttException failure, boolean retainedWill) {
    return switch (failure.getReasonCode()) {
      case MqttException.REASON_CODE_INVALID_PROTOCOL_VERSION -> "it does not speak MQTT 3.1.1.";
      case MqttException.REASON_CODE_INVALID_CLIENT_ID ->
          "it refuses our client id. Set client_id to one that it allows.";
      case MqttException.REASON_CODE_BROKER_UNAVAILABLE -> "it says that it is unavailable.";
      case MqttException.REASON_CODE_FAILED_AUTHENTICATION,
          MqttException.REASON_CODE_NOT_AUTHORIZED ->
          access.login() == null
              ? "it wants a user name and password. Set username and password_file."
              : "it refuses this user name or password. Check both, and the user's rights.";
      default ->
          "it hung up without accepting us. "
              + (retainedWill
                  ? "If it allows no retained messages, set retain = false; 'heatflux-board check' can tell. "
                  : "")
              + (access.broker().tls()
                  ? certificateAdvice()
                  : "If that port is for TLS, write ssl://. Else it may be no MQTT broker, or a proxy whose broker is down.");
    };
  }

  String ofSilence() {
    return "it took the connection, but did not answer within "
        + Numbers.plain(access.timeoutS())
        + " s. It may be stuck, or be no MQTT broker.";
  }

  private String certificateAdvice() {
    return access.tls().certificate() == null
        ? "It may want a client certificate: set cert_file and key_file."
        : "It may not trust our client certificate, or that may have expired.";
  }

  private static boolean has(Throwable failure, Class<? extends Throwable> kind) {
    return causes(failure).stream().anyMatch(kind::isInstance);
  }

  private static boolean says(Throwable failure, String words) {
    return causes(failure).stream().anyMatch(cause -> cause.toString().contains(words));
  }

  private static List<Throwable> causes(Throwable failure) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause).limit(16).toList();
  }
}
