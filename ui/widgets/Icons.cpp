#include "ui/widgets/Icons.h"

#include <QApplication>
#include <QIconEngine>
#include <QPainter>
#include <QPalette>
#include <QSvgRenderer>

#include <map>

namespace fracvisco::ui {
namespace {

struct IconDrawing {
    const char* stroked;         ///< SVG path data on a grid of 24.
    const char* filled = "M0 0"; ///< Later versions of Qt complain of an empty path.
};

const IconDrawing& drawingNamed(std::string_view name) {
    static const std::map<std::string_view, IconDrawing> drawings{
        {"add", {"M12 5v14M5 12h14"}},
        {"arrows", {"M4 13l8-8M7 5h5v5M12 20l8-8M15 12h5v5"}},
        {"beside", {"M3 5h18v14H3zM14 5v14"}},
        {"boundary", {"M8 3v18M8 5L4 9M8 10l-4 4M8 15l-4 4M8 8h12v8H8"}},
        {"camera", {"M3 8h4l2-3h6l2 3h4v11H3zM9 13a3 3 0 1 0 6 0a3 3 0 1 0-6 0"}},
        {"circle", {"M4 12a8 8 0 1 0 16 0a8 8 0 1 0-16 0"}},
        {"close", {"M6 6l12 12M18 6L6 18"}},
        {"collapsed", {"M9 6l6 6l-6 6"}},
        {"colours", {"M12 3c4 5 6 8 6 11a6 6 0 0 1-12 0c0-3 2-6 6-11z", "M6 14a6 6 0 0 0 12 0z"}},
        {"convergence", {"M4 4v16h16M8 7l4 5l7 4"}},
        {"cut", {"M9 6H4v12h5M15 6h5v12h-5M12 2v20"}},
        {"draw", {"M4 20l1-5L16 4l4 4L9 19zM14 6l4 4"}},
        {"exact", {"M4 9h16M4 15h16"}},
        {"expanded", {"M6 9l6 6l6-6"}},
        {"export", {"M12 15V4M8 8l4-4l4 4M5 14v6h14v-6"}},
        {"extreme", {"M12 4l8 8l-8 8l-8-8z"}},
        {"fit", {"M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5"}},
        {"flip", {"M4 8h16M16 4l4 4l-4 4M20 16H4M8 12l-4 4l4 4"}},
        {"gallery", {"M4 4h6v6H4zM14 4h6v6h-6zM4 14h6v6H4zM14 14h6v6h-6z"}},
        {"geometry", {"M4 20V7l9-3l7 7v9zM9 14a2.5 2.5 0 1 0 5 0a2.5 2.5 0 1 0-5 0"}},
        {"import", {"M12 4v11M8 11l4 4l4-4M5 14v6h14v-6"}},
        {"inside", {"M4 8h11v12H4zM4 8l5-4h11v12l-5 4M15 8l5-4", "M9 11l6-3v9l-6 3z"}},
        {"isosurface", {"M3 12a9 8 0 1 0 18 0a9 8 0 1 0-18 0M8 12a4 3.5 0 1 0 8 0a4 3.5 0 1 0-8 0"}},
        {"lab", {"M9 3h6M10 3v7L5 19l1 2h12l1-2l-5-9V3M8 15h8"}},
        {"layers", {"M12 4l9 5l-9 5l-9-5zM3 14l9 5l9-5"}},
        {"lesson", {"M12 6C10 4 6 4 3 5v14c3-1 7-1 9 1c2-2 6-2 9-1V5c-3-1-7-1-9 1zM12 6v14"}},
        {"mass", {"M8 9h8l3 11H5zM12 9a2.5 2.5 0 1 0-.01 0"}},
        {"load", {"M3 20h18M7 4v12M4 13l3 3l3-3M17 4v12M14 13l3 3l3-3"}},
        {"loop", {"M4 12V8h15M16 5l3 3l-3 3M20 12v4H5M8 13l-3 3l3 3"}},
        {"material", {"M2 12h3l2-6l3.3 12l3.4-12L17 18l2-6h3"}},
        {"mesh", {"M4 4h16v16H4zM4 12h16M12 4v16M4 20L20 4M4 12l8-8M12 20l8-8"}},
        {"model", {"M12 3l8 4.5v9L12 21l-8-4.5v-9zM4 7.5l8 4.5l8-4.5M12 12v9"}},

        {"movie", {"M3 5h18v14H3zM7 5v14M17 5v14M3 12h4M17 12h4"}},
        {"new", {"M6 3h8l5 5v13H6zM14 3v5h5"}},
        {"next", {"M18 6v12", "M6 6l9 6l-9 6z"}},
        {"open", {"M3 19V5h6l2 3h8v3M3 19l3-8h16l-3 8z"}},
        {"pause", {"M0 0", "M7 5h3v14H7zM14 5h3v14h-3z"}},
        {"pick", {"M6 4l13 8l-6 1.5L10 20z"}},
        {"pin", {"M8 4h8M10 4v6l-4 5h12l-4-5V4M12 15v6"}},
        {"play", {"M0 0", "M7 5l12 7l-12 7z"}},
        {"point", {"M12 3v10M9 10l3 3l3-3", "M10.5 18a1.5 1.5 0 1 0 3 0a1.5 1.5 0 1 0-3 0"}},
        {"ball", {"M7 10a5 5 0 1 0 10 0a5 5 0 1 0-10 0M2 15h4c3 4 9 4 12 0h4"}},
        {"plate", {"M3 5h18v3H3zM9 11h6a4 4 0 0 1 0 8H9a4 4 0 0 1 0-8"}},
        {"pivot", {"M12 9l-5 9h10zM4 21h16", "M10.5 6a1.5 1.5 0 1 0 3 0a1.5 1.5 0 1 0-3 0"}},
        {"previous", {"M6 6v12", "M18 6l-9 6l9 6z"}},
        {"probe", {"M6 12a6 6 0 1 0 12 0a6 6 0 1 0-12 0M12 2v6M12 16v6M2 12h6M16 12h6"}},
        {"redo", {"M15 5l5 5l-5 5M20 10H9a4.5 4.5 0 0 0 0 9h3"}},
        {"remove", {"M4 7h16M9 7V4h6v3M6 7l1 13h10l1-13"}},
        {"revolve",
         {"M12 2v3M12 8v1M12 12v1M12 20v2M16 7.5c3 .8 5 2.3 5 4.5c0 2.8-4 5-9 5s-9-2.2-9-5c0-2.2 2-3.7 5-4.5M5 6l3.5 "
          "1.3L7 10.5"}},
        {"save", {"M4 4h13l3 3v13H4zM8 4v5h7V4M8 20v-6h8v6"}},
        {"sliders", {"M4 7h16M4 17h16", "M7 7a2 2 0 1 0 4 0a2 2 0 1 0-4 0M13 17a2 2 0 1 0 4 0a2 2 0 1 0-4 0"}},
        {"stop", {"M0 0", "M7 7h10v10H7z"}},
        {"sweep", {"M3 20C8 6 12 5 21 4M3 20c6-8 10-9 18-9M3 20c6-2 10-2 18-2"}},
        {"tap", {"M12 3v10M9 10l3 3l3-3M3 17h18M8 20q4 3 8 0"}},
        {"text", {"M8 7l-5 5l5 5M16 7l5 5l-5 5M13.5 5l-3 14"}},
        {"time", {"M3 12a9 9 0 1 0 18 0a9 9 0 1 0-18 0M12 7v5l3 3"}},
        {"undo", {"M9 5l-5 5l5 5M4 10h11a4.5 4.5 0 0 1 0 9h-3"}},
        {"volume", {"M7 18a4 4 0 0 1 0-8a5.5 5.5 0 0 1 10.5 1a3.5 3.5 0 0 1 0 7z"}},
        {"wave", {"M2 12C4 1 7 1 9 12s4 9 6 0s3-3 4 0h3"}},
    };
    return drawings.at(name);
}

class LineIconEngine : public QIconEngine {
public:
    explicit LineIconEngine(const IconDrawing& drawing) : drawing_(drawing) {}

    void paint(QPainter* painter, const QRect& rect, QIcon::Mode mode, QIcon::State state) override {
        const QColor colour =
            QApplication::palette().color(mode == QIcon::Disabled ? QPalette::Disabled : QPalette::Active,
                                          state == QIcon::On ? QPalette::Highlight : QPalette::Text);
        const QString svg = QString("<svg viewBox='0 0 24 24'><g stroke='%1' stroke-width='1.7' "
                                    "stroke-linecap='round' stroke-linejoin='round'>"
                                    "<path fill='none' d='%2'/><path fill='%1' d='%3'/></g></svg>")
                                .arg(colour.name(), drawing_.stroked, drawing_.filled);
        QSvgRenderer(svg.toUtf8()).render(painter, rect);
    }

    QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State state) override {
        QPixmap picture(size);
        picture.fill(Qt::transparent);
        QPainter painter(&picture);
        paint(&painter, picture.rect(), mode, state);
        return picture;
    }

    QIconEngine* clone() const override { return new LineIconEngine(drawing_); }

private:
    IconDrawing drawing_;
};

} // namespace

QIcon icon(std::string_view name) {
    return QIcon(new LineIconEngine(drawingNamed(name)));
}

} // namespace fracvisco::ui
