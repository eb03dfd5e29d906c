package examples

class Mailbox<out T>(first: T) {
    var latest: T = first
}
